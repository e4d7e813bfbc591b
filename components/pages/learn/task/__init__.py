"""A teacher's own task: its editor, its page for students and its worksheet, all held in the link."""
