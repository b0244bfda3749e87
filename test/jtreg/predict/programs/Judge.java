/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import standstill.Json;
import standstill.Jvm;
import standstill.Run;

/**
 * Records all public static methods of a class in one JVM, and compares the predictions with its source file. A line
 * that ends in the comment {@code holds}, {@code wants} or {@code holds, wants} must have that part in a witnessed
 * prediction, and no other line may have a part in any. The arguments are the class, then options for the JVM.
 */
public class Judge {
    private static final Pattern MARK = Pattern.compile("// (holds|wants|holds, wants)$");

    public static void main(String[] args) throws Exception {
        String file = args[0] + ".java";
        List<String> command = new ArrayList<>(List.of(args).subList(1, args.length));
        command.addAll(List.of("-XX:DeadlockTraceFile=programs.trace", Player.class.getName(), args[0]));
        try (Jvm jvm = Jvm.plain(command.toArray(String[]::new))) {
            jvm.expectExit(0);
        }

        Run run = Run.predict(1, "--format", "json", "programs.trace");
        run.check(!run.err().contains("warning"), "a whole trace and a whole search");
        Set<String> predicted = new TreeSet<>();
        for (String line : run.out().lines().toList()) {
            Map<?, ?> prediction = (Map<?, ?>) Json.parse(line);
            String suffix = prediction.get("confidence").equals("witnessed") ? "" : ", without a witness";
            for (Object element : (List<?>) prediction.get("parties")) {
                Map<?, ?> party = (Map<?, ?>) element;
                for (Object hold : (List<?>) party.get("holds")) {
                    predicted.add(place((Map<?, ?>) hold, file) + " holds" + suffix);
                }
                predicted.add(place((Map<?, ?>) party.get("wants"), file) + " wants" + suffix);
            }
        }
        Set<String> marked = marked(file);
        if (!predicted.equals(marked)) {
            System.out.println(Run.of("predict", "--limit", 100, "programs.trace").out());
            throw new AssertionError("missed " + without(marked, predicted) + ", and should not have predicted "
                    + without(predicted, marked));
        }
    }

    private static Set<String> marked(String file) throws Exception {
        List<String> source = Files.readAllLines(Path.of(System.getProperty("test.src"), file));
        Set<String> marked = new TreeSet<>();
        for (int i = 0; i < source.size(); i++) {
            Matcher mark = MARK.matcher(source.get(i));
            for (String part : mark.find() ? mark.group(1).split(", ") : new String[0]) {
                marked.add(file + ':' + (i + 1) + ' ' + part);
            }
        }
        return marked;
    }

    /** Returns the innermost line of the event's stack that is in the file, or else the whole stack. */
    private static String place(Map<?, ?> event, String file) {
        List<String> stack = ((List<?>) event.get("stack")).stream().map(String.class::cast).toList();
        String outsideJdk = stack.stream().filter(frame -> !frame.startsWith("java.base/")).findFirst().orElse(null);
        if (outsideJdk != null && !outsideJdk.equals(event.get("frame"))) {
            throw new AssertionError("the frame is not the first of the application: " + event);
        }
        return stack.stream().filter(frame -> frame.contains('(' + file + ':')).findFirst()
                .map(frame -> frame.substring(frame.indexOf('(') + 1, frame.length() - 1)).orElse(stack.toString());
    }

    private static List<String> without(Set<String> all, Set<String> others) {
        return all.stream().filter(element -> !others.contains(element)).toList();
    }

    static class Player {
        public static void main(String[] args) throws Exception {
            Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
                e.printStackTrace();
                Runtime.getRuntime().halt(1);
            });
            for (Method program : Stream.of(Class.forName(args[0]).getDeclaredMethods())
                    .sorted(Comparator.comparing(Method::getName)).toList()) {
                if (Modifier.isPublic(program.getModifiers()) && Modifier.isStatic(program.getModifiers())) {
                    System.out.println(program.getName());
                    program.invoke(null);
                }
            }
        }
    }
}
