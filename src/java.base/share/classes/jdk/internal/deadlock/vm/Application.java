/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.vm;

import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.access.SharedSecrets;
import jdk.internal.deadlock.report.Escapes;
import jdk.internal.deadlock.report.Frames;
import sun.launcher.LauncherHelper;

/**
 * Tells the application's classes from those of its libraries. Unless {@code DeadlockApplicationPackages} says, they
 * are those that come from no archive, as in a build's output folder or in {@code BOOT-INF/classes}; those in the main
 * class's package or below; and those in its archive whose packages begin with the same two names.
 */
public final class Application {
    private static final String[] ARCHIVES = {".jar", ".zip", ".war", ".jmod"};

    private Application() {
    }

    /** Returns the innermost frame of the application, or -1. */
    public static int firstFrame(StackTraceElement[] frames, Class<?>[] classes) {
        boolean[] marks = framesOf(frames, classes);
        for (int i = 0; i < marks.length; i++) {
            if (marks[i]) {
                return i;
            }
        }
        return -1;
    }

    /** Returns for each frame whether it is the application's. */
    public static boolean[] framesOf(StackTraceElement[] frames, Class<?>[] classes) {
        List<String> packages = packages();
        boolean[] marks = new boolean[frames.length];
        for (int i = 0; i < marks.length; i++) {
            if (i > 0 && classes[i] == classes[i - 1]) {
                marks[i] = marks[i - 1];
            } else if (packages != null) {
                marks[i] = isInAny(classes[i], packages);
            } else {
                marks[i] = !Frames.isJdk(frames[i]) && isInferred(classes[i]);
            }
        }
        return marks;
    }

    /**
     * Returns the packages that the flag names, or null.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static List<String> packages() {
        byte[] bytes = Vm.applicationPackages();
        if (bytes == null) {
            return null;
        }
        String flag = new String(bytes, StandardCharsets.UTF_8);
        List<String> packages = new ArrayList<>();
        for (int start = 0, end; start <= flag.length(); start = end + 1) {
            end = (flag + ',').indexOf(',', start);
            String item = flag.substring(start, end).trim();
            String name = item.endsWith(".*") ? item.substring(0, item.length() - 2) : item;
            if (!isPackageName(name)) {
                throw new IllegalArgumentException(Escapes.forTerminal("-XX:DeadlockApplicationPackages: \"" + item
                        + "\" is not the name of a package; expected a list such as com.acme.shop,com.acme.util"));
            }
            packages.add(name);
        }
        return packages;
    }

    private static boolean isPackageName(String name) {
        char last = '.';
        for (char c : name.toCharArray()) {
            if (c == '.' ? last == '.' : c < 0x80 && !Character.isLetterOrDigit(c) && c != '_' && c != '$') {
                return false;
            }
            last = c;
        }
        return last != '.';
    }

    private static boolean isInAny(Class<?> type, List<String> packages) {
        for (String name : packages) {
            if (type.getName().startsWith(name + '.')) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInferred(Class<?> type) {
        String location = locationOf(type);
        if (location != null && !isArchive(location)) {
            return true;
        }
        // A launcher that serves as the main class has a class loader beside it.
        Class<?> main = LauncherHelper.getApplicationClass();
        if (main == null || location == null || ClassLoader.class.isAssignableFrom(type)) {
            return false;
        }
        return type.getName().startsWith(main.getPackageName() + '.')
                || (location.equals(locationOf(main)) && rootOf(type).equals(rootOf(main)));
    }

    private static String locationOf(Class<?> type) {
        ProtectionDomain domain = SharedSecrets.getJavaLangAccess().protectionDomain(type);
        URL url = domain.getCodeSource() == null ? null : domain.getCodeSource().getLocation();
        return url == null ? null : url.getProtocol() + ':' + url.getPath();
    }

    private static boolean isArchive(String location) {
        for (String suffix : ARCHIVES) {
            if (location.endsWith(suffix) || location.endsWith(suffix + "!/") || location.endsWith(suffix + '/')) {
                return true;
            }
        }
        return location.startsWith("jrt:");
    }

    private static String rootOf(Class<?> type) {
        String name = type.getPackageName();
        int end = name.indexOf('.', name.indexOf('.') + 1);
        return end < 0 ? name : name.substring(0, end);
    }
}
