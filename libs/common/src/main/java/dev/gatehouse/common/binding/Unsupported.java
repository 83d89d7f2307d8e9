package dev.gatehouse.common.binding;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An option that Traefik has and Gatehouse does not act on. Setting it to anything but its default draws a warning that
 * names it. Give a whole section the type {@code @Nullable Node}; to make the option work, remove this annotation.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Unsupported {
    /** What happens instead: "no traces are sent". */
    String value();

    /** Makes it an error, for an option that it would be unsafe to go on without. */
    boolean refuse() default false;
}
