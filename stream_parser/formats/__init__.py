"""One module a format. `readers` and `writers` each have their protocol and their table."""
