package dev.gatehouse.common.binding;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Explanations that replace "did you mean" for certain unknown keys of a record, such as those of older Traefiks. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Hints {
    Hint[] value();

    /** One explanation, and the keys it is for. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target({})
    @interface Hint {
        String[] keys();

        String text();
    }
}
