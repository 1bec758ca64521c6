package example.shop;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.infobip.typescript.CustomTypeScriptDecorator;
import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;

interface Limits {
    int NAME = 2 * 2;
}

@CustomTypeScriptDecorator(typeScriptDecorator = "HasPrefix")
@Constraint(validatedBy = SkuValidator.class)
@Size(max = 6)
@interface Sku {
    String prefix() default "A-";

    int digits();

    String message() default "must be {prefix} and {digits} digits";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
}

@NotNull
@Pattern(regexp = "\\p{Upper}{2}")
@Constraint(validatedBy = {})
@interface Country {
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
}

record Texts(
        @Size(min = 2, max = Limits.NAME) String name,
        @Pattern(regexp = "[a-z]+", flags = Pattern.Flag.CASE_INSENSITIVE) String word,
        @Pattern.List({@Pattern(regexp = ".*a.*"), @Pattern(regexp = ".*/\\*\"")}) String both,
        @Email String mail,
        @Null String reserved,
        @org.hibernate.validator.constraints.Length(max = 1) String initial,
        @Size(max = 1, message = "at most {max}, not ${validatedValue}") String mark) {}

record Required(
        @NotBlank String title,
        @javax.validation.constraints.NotNull Integer count,
        @NotEmpty List<String> lines,
        @Country String country) {}

record Numbers(
        @Min(1) @Max(5) Integer stars,
        @Positive Double weight,
        @NegativeOrZero Long debt,
        @DecimalMin(value = "0.5", inclusive = false) @Digits(integer = 2, fraction = 1) BigDecimal price,
        @Min(10) String quoted,
        @AssertFalse boolean banned,
        @Past LocalDate born,
        @Future Date due) {}

record Item(@Sku(digits = 2) String sku) {}

record Note(String text) {}

record Containers(
        @Size(max = 2) List<@NotBlank String> tags,
        @Size(max = 1) Map<@Size(max = 2) String, @Positive Integer> stock,
        Optional<@Size(max = 1) String> seat,
        List<@Sku(digits = 1, prefix = "B") String> skus,
        List<List<@Valid Item>> shelves,
        @Valid Note note,
        Item unchecked) {}

interface Titled {
    @Size(max = 3)
    String getTitle();
}

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({@JsonSubTypes.Type(value = Offer.class, name = "offer"), @JsonSubTypes.Type(Deal.class)})
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
class Offer implements Titled {
    protected String title;
    @Min(1) public int validDays = 7;

    public String getTitle() {
        return title;
    }
}

@JsonTypeName("deal")
class Deal extends Offer {
    @Override
    @NotNull
    public String getTitle() {
        return title;
    }
}

record Flyer(@Valid List<Offer> offers) {}
