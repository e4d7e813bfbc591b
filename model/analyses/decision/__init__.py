"""What a manager decides on: the catch options, the largest safe one, and what waiting and warming cost."""
