"""An account of each method: how its steps are laid out and told."""
