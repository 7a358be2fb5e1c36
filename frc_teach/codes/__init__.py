"""Rules of the fib Model Code 2010, one function for each equation."""
