"""The actions, declared as data. `registry.ACTION_MODULES` lists the modules."""
