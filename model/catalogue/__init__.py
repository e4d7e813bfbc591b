"""The stocks that ship with Codscope, and the opening of stocks from outside."""
