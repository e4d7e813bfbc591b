"""Northeast Arctic cod: warming against acidification."""
