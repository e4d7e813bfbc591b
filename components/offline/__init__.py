"""Pages that need no server and no network: one as an HTML file, or many as a static site.

A saved page holds its own layouts and its views' answers, for each setting that its controls can reach.
assets/offline/ looks them up, and computes nothing.
"""
