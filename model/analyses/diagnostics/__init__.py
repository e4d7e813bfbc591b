"""What the screens ask about a projection: idle sliders, surprising results and rival models."""
