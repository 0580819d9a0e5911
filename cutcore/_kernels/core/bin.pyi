class Geometry:
    most_pieces: int
