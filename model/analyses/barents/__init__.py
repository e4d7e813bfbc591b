"""A reduced model of Barents Sea cod and capelin, after Goto et al. (2021)."""
