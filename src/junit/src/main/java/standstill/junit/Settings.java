/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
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
 * @param longGrace the most that it gets while one of its threads is active
 * @param parallel whether tests may overlap
 */
record Settings(Mode mode, Unsupported unsupported, Duration settle, Duration grace, Duration longGrace,
        boolean parallel) {
    static final String PREFIX = "standstill.junit.";

    enum Unsupported { FAIL, WARN }

    static Settings of(ExtensionContext context) {
        return new Settings(
                choice(context, "mode", Mode.SAME_THREAD, List.of(Mode.SEPARATE_THREAD, Mode.SAME_THREAD, Mode.OFF)),
                choice(context, "unsupported", Unsupported.FAIL, List.of(Unsupported.values())),
                millis(context, "settle.millis", 500),
                millis(context, "grace.millis", 3000), millis(context, "grace.millis", 30_000),
                context.getConfigurationParameter("junit.jupiter.execution.parallel.enabled")
                        .map(text -> Boolean.parseBoolean(text.strip())).orElse(false));
    }

    Mode modeOf(ExtensionContext context) {
        Mode outer = context.getParent().map(this::modeOf).orElse(mode);
        Mode chosen = AnnotationSupport.findAnnotation(context.getElement(), DeadlockCheck.class)
                .map(DeadlockCheck::value).orElse(outer);
        if (chosen != Mode.DEFAULT) {
            return chosen;
        }
        return outer == Mode.OFF ? Mode.SAME_THREAD : outer;
    }

    private static <E extends Enum<E>> E choice(ExtensionContext context, String key, E fallback, List<E> choices) {
        String text = context.getConfigurationParameter(PREFIX + key).orElse(fallback.name());
        return choices.stream().filter(choice -> choice.name().equalsIgnoreCase(text.strip())).findAny()
                .orElseThrow(() -> bad(key, text, "one of " + choices.toString().toLowerCase(Locale.ROOT)));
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
