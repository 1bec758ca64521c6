package hotel;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What a hotel's booking service publishes. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event")
@JsonSubTypes({
  @JsonSubTypes.Type(value = BookingEvent.Booked.class, name = "booked"),
  @JsonSubTypes.Type(value = BookingEvent.Charged.class, name = "charged"),
  @JsonSubTypes.Type(value = BookingEvent.Cancelled.class, name = "cancelled")
})
public sealed interface BookingEvent {
  record Booked(UUID bookingId, Instant at, Guest guest, LocalDate arrival, int nights, List<Room> rooms)
      implements BookingEvent {}

  /** The receipt is whatever the card processor answered. */
  record Charged(UUID bookingId, Instant at, Price amount, Map<String, Object> receipt) implements BookingEvent {}

  record Cancelled(UUID bookingId, Instant at, boolean byGuest, String reason, Price fee) implements BookingEvent {}
}
