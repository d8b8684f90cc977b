"""Design formulas as pure functions of numbers, arrays or traced terms."""
