"""MEI versions, content models and fields: the only place that knows how versions differ."""
