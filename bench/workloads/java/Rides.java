package bench;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** The events of the `events` workload, as records. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = RideRequested.class, name = "RideRequested"),
  @JsonSubTypes.Type(value = DriverAssigned.class, name = "DriverAssigned"),
  @JsonSubTypes.Type(value = FareCharged.class, name = "FareCharged")
})
sealed interface RideEvent permits RideRequested, DriverAssigned, FareCharged {}

enum Region { north, harbour, airport }

record Stop(String zone, int pause) {}

record Vehicle(String plate, String model) {}

record RideRequested(String id, long at, Region region, int ride, String rider, int seats, List<Stop> stops)
    implements RideEvent {}

record DriverAssigned(String id, long at, Region region, int ride, String driver, Vehicle vehicle, double rating)
    implements RideEvent {}

record FareCharged(
    String id, long at, Region region, int ride, double amount, String currency, boolean surge, String receipt)
    implements RideEvent {}
