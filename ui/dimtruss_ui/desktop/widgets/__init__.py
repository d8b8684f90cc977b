"""Fields, tables and prompts that any part of the window may use."""
