package bench;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import lombok.Data;

enum Status { DRAFT, SENT, PAID }

/** Beans with the library types that services use most. */
@Data
class Invoice {
  private UUID id;
  private Instant issuedAt;
  private LocalDate dueOn;
  private Status status;
  private Long customer;
  private String note;
  private List<Line> lines;
}

@Data
class Line {
  private String article;
  private int quantity;
  private BigDecimal price;
}
