"""A page or a lesson as one HTML file that needs no server and no network.

The file holds the page's own layouts and its views' answers, for each setting that its controls can reach.
assets/offline/ looks them up, and computes nothing.
"""
