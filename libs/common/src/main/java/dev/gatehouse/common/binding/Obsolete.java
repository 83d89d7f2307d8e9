package dev.gatehouse.common.binding;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An option that Traefik has deprecated but still accepts. Setting it draws a warning. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Obsolete {
    /** What to do about it: "use ipAllowList". */
    String value();
}
