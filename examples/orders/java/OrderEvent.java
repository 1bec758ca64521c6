package shop;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.LocalDate;

/** What has happened to an order. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = OrderEvent.Placed.class, name = "placed"),
  @JsonSubTypes.Type(value = OrderEvent.Paid.class, name = "paid"),
  @JsonSubTypes.Type(value = OrderEvent.Shipped.class, name = "shipped")
})
public sealed interface OrderEvent {
  record Placed(@NotBlank String article, int count) implements OrderEvent {
    public Placed {
      if (count < 1) throw new IllegalArgumentException("An order needs at least one article.");
    }
  }

  record Paid(@NotNull BigDecimal amount) implements OrderEvent {}

  record Shipped(@NotNull LocalDate arrival) implements OrderEvent {}
}
