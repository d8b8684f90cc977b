"""A seeded user who works the whole window at random, by mouse and keys.

`moves` finds what can be done on whatever is on view, `hands` does it, `appetite` chooses, `invariants`
watches, and `outside` stands in for files, printers and time. `user` puts them together.
"""
