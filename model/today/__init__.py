"""A stock carried on to today: the later record on the base's scale, the bridge, and the outlook model."""
