"""This page's figures."""
