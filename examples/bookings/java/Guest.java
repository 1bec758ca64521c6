package hotel;

public record Guest(long id, String name, String email) {}
