package bench;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Events as a Spring service has them: records, with Java's own types and with maps. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = ParcelBooked.class, name = "ParcelBooked"),
  @JsonSubTypes.Type(value = ParcelScanned.class, name = "ParcelScanned"),
  @JsonSubTypes.Type(value = ParcelDelivered.class, name = "ParcelDelivered")
})
sealed interface ParcelEvent permits ParcelBooked, ParcelScanned, ParcelDelivered {}

enum Service { ECONOMY, STANDARD, EXPRESS }

record Content(String description, int pieces, BigDecimal worth) {}

record ParcelBooked(
    UUID id, Instant at, UUID sender, Service service, List<Content> contents, Map<String, String> labels)
    implements ParcelEvent {}

record ParcelScanned(UUID id, Instant at, String depot, double weight, Map<String, Object> readings)
    implements ParcelEvent {}

record ParcelDelivered(
    UUID id, Instant at, LocalDate promised, Duration transit, OffsetDateTime signedAt, String place, boolean damaged)
    implements ParcelEvent {}
