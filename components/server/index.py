"""The HTML document that Dash fills."""

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<meta name="description" content="Why Atlantic cod stocks collapse and fail to recover.">
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="{%prefix%}assets/icon.svg">
{%css%}
</head>
<body>
<div id="connection" role="alert" hidden></div>
<noscript>Codscope needs JavaScript.</noscript>
{%app_entry%}
{%config%}
{%scripts%}
{%renderer%}
</body>
</html>
"""
