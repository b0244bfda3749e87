/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** A finished run of the {@code jdeadlock} launcher, and assertions on what it wrote. */
public record Run(int status, String out, String err) {
    public static Run of(Object... arguments) throws IOException, InterruptedException {
        return inShell("exec \"$@\"", arguments);
    }

    /** Runs a shell script in which {@code "$@"} is the command. The locale is plain ASCII. */
    public static Run inShell(String script, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", script, "bash",
                Jvm.tool("jdeadlock"), "-J-Xmx256m"));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        Path out = Path.of("stdout");
        Path err = Path.of("stderr");
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return new Run(builder.start().waitFor(), Files.readString(out), Files.readString(err));
    }

    /** Runs {@code jdeadlock report}, which must succeed without a warning. */
    public static Run report(Object... arguments) throws IOException, InterruptedException {
        List<Object> all = new ArrayList<>(List.of("report"));
        all.addAll(List.of(arguments));
        return of(all.toArray()).isClean();
    }

    public Run isClean() {
        return check(status == 0 && err.isEmpty(), "success without a warning");
    }

    public Run warns(String message) {
        return check(status == 0 && err.startsWith("jdeadlock: warning: ") && err.contains(message), message);
    }

    /** Expects this status, one line on standard error, and no output. */
    public void fails(int expected, String message) {
        check(status == expected && out.isEmpty() && err.lines().count() == 1 && err.startsWith("jdeadlock: ")
                && err.contains(message), "status " + expected + " and " + message);
    }

    /** Expects the parts in this order. */
    public Run prints(String... parts) {
        int from = 0;
        for (String part : parts) {
            int index = out.indexOf(part, from);
            check(index >= 0, "<" + part + "> after offset " + from);
            from = index + part.length();
        }
        return this;
    }

    public Run printsTimes(int times, String part) {
        return check(Pattern.compile(part, Pattern.LITERAL).matcher(out).results().count() == times,
                times + " x <" + part + ">");
    }

    public Run printsSameAs(Run other) {
        return check(Objects.equals(out, other.out), "the output\n" + other.out);
    }

    public Run check(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation + "\nbut got status " + status + ":\n" + err + out);
        }
        return this;
    }
}
