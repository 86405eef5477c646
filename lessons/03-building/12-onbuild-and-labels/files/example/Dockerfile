FROM handbook-base
