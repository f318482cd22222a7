"""What each action does to a step."""
