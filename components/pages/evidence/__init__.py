"""Evidence: is the Allee effect real, and can the forecast be trusted?"""
