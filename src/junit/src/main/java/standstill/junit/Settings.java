/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import standstill.junit.DeadlockCheck.Mode;

/**
 * The configuration parameters of a run.
 *
 * @param mode the mode of tests that have no {@link DeadlockCheck}
 * @param unsupported what to do on a JVM that cannot check
 * @param settle how long a finished test's threads get to block or end
 * @param grace how long a stranded test gets for an interrupt to arrive
 * @param parallel whether tests may overlap
 */
record Settings(Mode mode, Unsupported unsupported, Duration settle, Duration grace, boolean parallel) {
    static final String PREFIX = "standstill.junit.";

    enum Unsupported { FAIL, WARN }

    static Settings of(ExtensionContext context) {
        return new Settings(choice(context, "mode", Mode.SEPARATE_THREAD),
                choice(context, "unsupported", Unsupported.FAIL),
                millis(context, "settle.millis", 500), millis(context, "grace.millis", 3000),
                context.getConfigurationParameter("junit.jupiter.execution.parallel.enabled")
                        .map(text -> Boolean.parseBoolean(text.strip())).orElse(false));
    }

    Mode modeOf(ExtensionContext context) {
        Optional<DeadlockCheck> check = AnnotationSupport.findAnnotation(context.getElement(), DeadlockCheck.class);
        return check.map(DeadlockCheck::value).or(() -> context.getParent().map(this::modeOf)).orElse(mode);
    }

    private static <E extends Enum<E>> E choice(ExtensionContext context, String key, E fallback) {
        String text = context.getConfigurationParameter(PREFIX + key).orElse(fallback.name());
        E[] choices = fallback.getDeclaringClass().getEnumConstants();
        return Arrays.stream(choices).filter(choice -> choice.name().equalsIgnoreCase(text.strip())).findAny()
                .orElseThrow(() -> bad(key, text, "one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT)));
    }

    private static Duration millis(ExtensionContext context, String key, long fallback) {
        String text = context.getConfigurationParameter(PREFIX + key).orElse(Long.toString(fallback));
        if (!text.strip().matches("[0-9]{1,9}")) {
            throw bad(key, text, "a number of milliseconds, of at most nine digits");
        }
        return Duration.ofMillis(Long.parseLong(text.strip()));
    }

    private static ExtensionConfigurationException bad(String key, String text, String expected) {
        return new ExtensionConfigurationException(PREFIX + key + " is \"" + text + "\"; expected " + expected);
    }
}
