"""FEN and its dialects: EPD, SFEN, xiangqi FEN and Fairy-Stockfish's FEN."""
