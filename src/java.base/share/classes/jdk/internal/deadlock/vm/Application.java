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
import jdk.internal.deadlock.rules.Origin;
import sun.launcher.LauncherHelper;

/** Tells the application's classes from those of its libraries, by the flag or else by their {@link Origin}. */
public final class Application {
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
        Class<?> main = LauncherHelper.getApplicationClass();
        Origin mainOrigin = main == null ? null : originOf(main);
        boolean[] marks = new boolean[frames.length];
        for (int i = 0; i < marks.length; i++) {
            if (i > 0 && classes[i] == classes[i - 1]) {
                marks[i] = marks[i - 1];
            } else if (packages != null) {
                marks[i] = isInAny(classes[i], packages);
            } else {
                marks[i] = !Frames.isJdk(frames[i]) && originOf(classes[i]).isApplication(mainOrigin);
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

    private static Origin originOf(Class<?> type) {
        ProtectionDomain domain = SharedSecrets.getJavaLangAccess().protectionDomain(type);
        URL url = domain.getCodeSource() == null ? null : domain.getCodeSource().getLocation();
        return new Origin(type.getPackageName(), url == null ? null : url.getProtocol() + ':' + url.getPath(),
                ClassLoader.class.isAssignableFrom(type));
    }
}
