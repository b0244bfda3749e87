/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Compares Surefire's XML reports with files of expectations. Usage: Compare.java REPORTS EXPECTED...
 *
 * <p>A line is {@code TEST => OUTCOME}. The outcome is {@code passes}, {@code skipped}, or the start of the exception
 * with its stack trace, in which {@code ...} stands for any text. Every result must have exactly one line, and a
 * failure must have as many StuckThreadErrors as its line names.
 */
class Compare {
    private static final Pattern ERROR = Pattern.compile("StuckThreadError");

    public static void main(String[] args) throws Exception {
        Map<String, String> results = read(Path.of(args[0]));
        List<String> problems = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int i = 1; i < args.length; i++) {
            lines.addAll(Files.readAllLines(Path.of(args[i])));
        }
        for (String line : lines) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            String[] parts = line.split(" => ", 2);
            String outcome = results.remove(parts[0]);
            if (outcome == null || !matches(parts[1], outcome)) {
                problems.add("Expected " + line + "\n but got " + (outcome == null ? "no result" : outcome));
            }
        }
        results.forEach((test, outcome) -> problems.add("Unexpected " + test + " => " + outcome));
        problems.forEach(System.out::println);
        System.exit(problems.isEmpty() ? 0 : 1);
    }

    private static boolean matches(String expected, String outcome) {
        String regex = "([a-z]+\\.)*" + Pattern.quote(expected).replace("...", "\\E.*\\Q");
        return Pattern.compile(regex, Pattern.DOTALL).matcher(outcome).lookingAt()
                && ERROR.matcher(expected).results().count() == ERROR.matcher(outcome).results().count();
    }

    private static Map<String, String> read(Path folder) throws Exception {
        Map<String, String> results = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".xml")).toList()) {
                NodeList cases = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile())
                        .getElementsByTagName("testcase");
                for (int i = 0; i < cases.getLength(); i++) {
                    Element test = (Element) cases.item(i);
                    String name = test.getAttribute("classname").replace("sample.", "") + "#"
                            + test.getAttribute("name");
                    results.merge(name, outcomeOf(test), (first, second) -> "two results: " + first + "\n" + second);
                }
            }
        }
        return results;
    }

    private static String outcomeOf(Element test) {
        for (String kind : List.of("failure", "error")) {
            if (test.getElementsByTagName(kind).getLength() > 0) {
                return test.getElementsByTagName(kind).item(0).getTextContent().strip().replace(": \n", ": ");
            }
        }
        return test.getElementsByTagName("skipped").getLength() > 0 ? "skipped" : "passes";
    }
}
