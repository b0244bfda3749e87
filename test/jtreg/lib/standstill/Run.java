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
import java.util.Set;
import java.util.regex.Pattern;

/** A finished run of the {@code jdeadlock} launcher, and assertions on what it wrote. */
public record Run(int status, String out, String err) {
    private static final Set<String> ELEMENTS = Set.of("html", "head", "meta", "title", "style", "body", "h1", "h2",
            "p", "a", "br", "wbr", "b", "span", "code", "table", "tr", "th", "td", "section", "figure", "details",
            "summary", "pre", "mark", "footer", "svg", "g", "rect", "text", "path", "polygon", "circle");
    /** Whether a run lasts long enough for such lines depends on the machine. */
    private static final Pattern PROGRESS = Pattern.compile("(?m)^jdeadlock: (?!warning)[^\n]+, \\d+%\n");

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
        return new Run(builder.start().waitFor(), Files.readString(out),
                PROGRESS.matcher(Files.readString(err)).replaceAll(""));
    }

    /** Runs {@code jdeadlock report}, which must succeed without a warning. */
    public static Run report(Object... arguments) throws IOException, InterruptedException {
        return command("report", arguments).isClean();
    }

    /** Runs {@code jdeadlock predict}, which must end with this status. */
    public static Run predict(int status, Object... arguments) throws IOException, InterruptedException {
        Run run = command("predict", arguments);
        return run.check(run.status == status, "status " + status);
    }

    private static Run command(String name, Object[] arguments) throws IOException, InterruptedException {
        List<Object> all = new ArrayList<>(List.of(name));
        all.addAll(List.of(arguments));
        return of(all.toArray());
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

    /** Expects HTML with only the tool's own elements, which loads nothing. No tag may have the word "evil". */
    public Run isHarmlessPage() {
        Pattern.compile("</?(\\w+)([^>]*)>").matcher(out).results().forEach(tag -> check(
                ELEMENTS.contains(tag.group(1)) && !tag.group(2).matches(".*(src=|href=\"[^#]|evil).*"),
                "no tag like " + tag.group()));
        return printsTimes(0, "url(").printsTimes(0, "@import");
    }

    /** Expects a graph that has the words "evil" and "img" only in its strings. */
    public Run isHarmlessGraph() {
        Pattern string = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
        check(!string.matcher(out).replaceAll("").matches("(?s).*(evil|img|\").*"), "it all inside strings");
        return check(string.matcher(out).results().allMatch(found -> found.group().length() < 16_000),
                "no string longer than Graphviz reads");
    }

    public Run check(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation + "\nbut got status " + status + ":\n" + err + out);
        }
        return this;
    }
}
