package hotel;

import com.fasterxml.jackson.annotation.JsonProperty;

public record Room(Kind kind, int adults, boolean breakfast, @JsonProperty("per_night") Price rate) {
  public enum Kind { SINGLE, DOUBLE, SUITE }
}
