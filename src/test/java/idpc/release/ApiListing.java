package idpc.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;

/**
 * Lists what a program may rely on in {@code idpc.api}, one promise a line. A compatible change only adds lines, and
 * any other change takes one away.
 */
final class ApiListing {
    private ApiListing() {}

    /** Prints the listing of a folder of classes, to record a release. */
    public static void main(String[] args) throws Exception {
        of(Path.of(args[0])).forEach(System.out::println);
    }

    static SortedSet<String> of(Path classes) throws IOException, ClassNotFoundException {
        SortedSet<String> promises = new TreeSet<>();
        try (Stream<Path> files = Files.list(classes.resolve("idpc/api"));
                URLClassLoader loader = new FolderFirst(classes)) {
            for (Path file : files.toList()) {
                Class<?> type = loader.loadClass(
                        "idpc.api." + file.getFileName().toString().replace(".class", ""));
                if (isVisible(type)) {
                    promisesOf(type).forEach(promise -> promises.add(shortened(type.getName() + ": " + promise)));
                }
            }
        }
        return promises;
    }

    /** Prefers the folder's classes to those of the same name on the class path. */
    private static final class FolderFirst extends URLClassLoader {
        FolderFirst(Path classes) throws IOException {
            super(new URL[] {classes.toUri().toURL()}, ApiListing.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            return findResource(name.replace('.', '/') + ".class") == null
                    ? super.loadClass(name, resolve)
                    : findClass(name);
        }
    }

    private static List<String> promisesOf(Class<?> type) {
        List<String> promises = new ArrayList<>();
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
        promises.add(kind + " " + typeParameters(type.getTypeParameters()));
        for (Class<?> level : withSupertypes(type).toList()) {
            Stream.concat(Stream.ofNullable(level.getGenericSuperclass()), Arrays.stream(level.getGenericInterfaces()))
                    .map(Type::getTypeName)
                    // Which of the JDK's own interfaces an enum has differs between JDKs.
                    .filter(name -> !name.equals("java.lang.Object") && !name.startsWith("java.lang.constant."))
                    .forEach(name -> promises.add("is a " + name));
        }
        boolean extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(member -> isVisible(member)));
        if (extensible) {
            promises.add("a subtype must implement " + abstractMethods(type));
        }
        for (Member member : members(type).toList()) {
            int modifiers = member.getModifiers();
            boolean isConstructor = member instanceof Constructor;
            if (Modifier.isPublic(modifiers) && !(isConstructor && Modifier.isAbstract(type.getModifiers()))) {
                promises.add(signature(member));
            }
            if (extensible) {
                promises.add("a subtype may use " + signature(member));
            }
            boolean open = !Modifier.isFinal(modifiers);
            if (open && member instanceof Field) {
                promises.add("a program may assign " + member.getName());
            }
            if (open && extensible && member instanceof Method && !Modifier.isStatic(modifiers)) {
                promises.add("a subtype may override "
                        + Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) + " "
                        + signature(member));
            }
        }
        return promises;
    }

    /** Inherited members count, so that one may move to a supertype. The JDK's follow from the "is a" lines. */
    private static Stream<Member> members(Class<?> type) {
        Stream<Member> inherited = withSupertypes(type)
                .filter(level -> !level.getName().startsWith("java."))
                .flatMap(level -> Stream.concat(
                        Arrays.stream(level.getDeclaredMethods()), Arrays.stream(level.getDeclaredFields())));
        return Stream.concat(Arrays.stream(type.getDeclaredConstructors()), inherited)
                .filter(member -> isVisible(member) && !member.isSynthetic());
    }

    private static List<String> abstractMethods(Class<?> type) {
        Stream<Method> notPublic = withSupertypes(type)
                .flatMap(level -> Arrays.stream(level.getDeclaredMethods()))
                .filter(method -> !Modifier.isPublic(method.getModifiers()));
        return Stream.concat(Arrays.stream(type.getMethods()), notPublic)
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(ApiListing::signature)
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<Class<?>> withSupertypes(Class<?> type) {
        return Stream.of(
                        List.<Class<?>>of(type), ClassUtils.getAllSuperclasses(type), ClassUtils.getAllInterfaces(type))
                .flatMap(List::stream);
    }

    private static String signature(Member member) {
        String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return prefix + field.getGenericType().getTypeName() + " " + field.getName();
        }
        Executable code = (Executable) member;
        String name = code instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        String parameters = list(code.getGenericParameterTypes(), Type::getTypeName);
        String thrown = list(code.getGenericExceptionTypes(), Type::getTypeName);
        return prefix + typeParameters(code.getTypeParameters()) + name
                + "(" + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        String text = list(variables, each -> each.getName() + " extends " + list(each.getBounds(), Type::getTypeName));
        return text.isEmpty() ? "" : "<" + text + "> ";
    }

    private static <T> String list(T[] items, Function<T, String> text) {
        return Arrays.stream(items).map(text).collect(joining(", "));
    }

    private static boolean isVisible(Member member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static String shortened(String line) {
        return line.replaceAll("\\b(idpc\\.api|java\\.lang)\\.(?=[A-Z])", "").strip();
    }
}
