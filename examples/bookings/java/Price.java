package hotel;

import java.math.BigDecimal;

public record Price(BigDecimal value, String currency) {}
