/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Knows JUnit's timeouts. They interrupt a test before they fail it, so the explanation has to be taken earlier. */
final class Timeouts {
    private static final List<String> DEFAULTS = List.of("test.method.default", "testable.method.default", "default");
    private static final Pattern DURATION = Pattern.compile("([1-9][0-9]{0,17}) ?(ns|\u03bcs|ms|s|m|h|d)?");
    private static final Map<String, TimeUnit> UNITS = Map.of("ns", TimeUnit.NANOSECONDS,
            "\u03bcs", TimeUnit.MICROSECONDS, "ms", TimeUnit.MILLISECONDS, "s", TimeUnit.SECONDS,
            "m", TimeUnit.MINUTES, "h", TimeUnit.HOURS, "d", TimeUnit.DAYS);

    /** What the threads were doing when a test ran out of time. It is a hint, and never fails a test itself. */
    static final class Explanation extends Exception {
        private static final long serialVersionUID = 1;

        Explanation(String text) {
            super("What the threads were doing:\n" + StuckThreadError.withoutRunner(text) + '\n', null, false, false);
        }
    }

    private Timeouts() {
    }

    static Optional<Duration> of(ExtensionContext context) {
        return annotated(context).or(() -> DEFAULTS.stream()
                .flatMap(key -> context.getConfigurationParameter("junit.jupiter.execution.timeout." + key).stream())
                .flatMap(text -> parse(text).stream()).findFirst());
    }

    private static Optional<Duration> annotated(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getElement(), Timeout.class)
                .map(timeout -> Duration.ofNanos(timeout.unit().toNanos(timeout.value())))
                .or(() -> context.getParent().flatMap(Timeouts::annotated));
    }

    /** JUnit warns of a text that it cannot read, and ignores it. */
    private static Optional<Duration> parse(String text) {
        Matcher matcher = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            return Optional.empty();
        }
        TimeUnit unit = UNITS.get(matcher.group(2) == null ? "s" : matcher.group(2));
        return Optional.of(Duration.ofNanos(unit.toNanos(Long.parseLong(matcher.group(1)))));
    }

    /** That of JUnit, of a {@code Future.get}, or of {@code assertTimeoutPreemptively}. */
    static boolean isTimeout(Throwable failure) {
        return failure instanceof TimeoutException || (failure.getCause() != null
                && failure.getCause().getClass().getSimpleName().equals("ExecutionTimeoutException"));
    }
}
