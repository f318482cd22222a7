"""What Betza cannot say, as small rules that games of any family switch on."""
