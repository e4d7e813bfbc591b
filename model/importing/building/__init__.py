"""Stage 4: brings what was found together as an assessment or a later record."""
