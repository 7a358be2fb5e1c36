"""The closed form: a section, its states and its curve, its ageing and its cracks."""
