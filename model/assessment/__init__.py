"""Stock assessments: the yearly and at-age tables that models are fitted to."""
