package io.aligateway.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Public classes with their supertypes and members. A class is listed with what it inherits from the product's other
 * classes, so a member may move up. What overrides a library's method is left to that supertype's line.
 */
final class ClassSurface {

    /** The packages that docs/camel.md has called public since the first release. It calls all others internal. */
    private static final Pattern PROMISED = Pattern.compile(
            "(model|link|screen|nena|json|input|output|rules|bid|simulation|ng911|camel|camel\\.netty)\\.[A-Z].*");

    private ClassSurface() {}

    /** A release's list has the classes of every package. */
    static boolean isPromised(String item) {
        return PROMISED.matcher(item).matches();
    }

    static List<String> items() throws IOException, ClassNotFoundException {
        return ProductClasses.all().stream()
                .filter(ClassSurface::isPublic)
                .flatMap(type -> Stream.concat(traits(type), members(type)).map(item -> type.getName() + " " + item))
                .map(item -> item.replaceAll("\\b(io\\.aligateway|java\\.lang)\\.", ""))
                .toList();
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors())
                                .anyMatch(made -> (made.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0));
    }

    private static Stream<String> traits(Class<?> type) {
        Stream<String> own = Stream.of(
                (type.isInterface() ? "is an interface" : "is a class") + variables(type.getTypeParameters()),
                isExtensible(type) ? "can be extended" : null,
                isExtensible(type) && !Modifier.isAbstract(type.getModifiers()) ? "is not abstract" : null);
        return Stream.concat(
                own.filter(Objects::nonNull),
                supertypes(type)
                        .filter(parent -> isPublic(raw(parent)) && parent != Object.class)
                        .map(parent -> "extends " + parent.getTypeName()));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(raw(parent))));
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static Stream<String> members(Class<?> type) {
        List<Class<?>> parents =
                supertypes(type).<Class<?>>map(ClassSurface::raw).distinct().toList();
        List<Method> ofLibraries = parents.stream()
                .filter(parent -> !ProductClasses.has(parent))
                .flatMap(parent -> Stream.of(parent.getDeclaredMethods()))
                .toList();
        Stream<Member> inheritable = Stream.concat(
                        Stream.of(type), parents.stream().filter(ProductClasses::has))
                .flatMap(owner -> Stream.<Member>concat(
                        Stream.of(owner.getDeclaredFields()), Stream.of(owner.getDeclaredMethods())));
        return Stream.concat(Stream.of(type.getDeclaredConstructors()), inheritable)
                .filter(member -> !member.isSynthetic())
                .filter(member -> ofLibraries.stream().noneMatch(original -> repeats(member, original)))
                .flatMap(member -> access(member, type).map(access -> access + signature(member)));
    }

    private static boolean repeats(Member member, Method original) {
        return member instanceof Method method
                && method.getName().equals(original.getName())
                && (Modifier.isPublic(original.getModifiers())
                        || Modifier.isProtected(original.getModifiers()) && Modifier.isProtected(method.getModifiers()))
                && !Modifier.isStatic(method.getModifiers())
                && method.getReturnType() == original.getReturnType()
                && Arrays.equals(method.getParameterTypes(), original.getParameterTypes())
                && Arrays.equals(method.getExceptionTypes(), original.getExceptionTypes());
    }

    /** A public member serves subclasses too, so a protected one may become public. */
    private static Stream<String> access(Member member, Class<?> type) {
        boolean forAll = Modifier.isPublic(member.getModifiers());
        boolean forSubclasses =
                !type.isInterface() && isExtensible(type) && (forAll || Modifier.isProtected(member.getModifiers()));
        return Stream.of(forAll ? "has " : null, forSubclasses ? "gives subclasses " : null)
                .filter(Objects::nonNull);
    }

    private static String signature(Member member) {
        String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field field) {
            return scope + field.getName() + ": " + field.getGenericType().getTypeName();
        }
        Executable code = (Executable) member;
        String parameters = names(Stream.of(code.getGenericParameterTypes()));
        String checked = names(Stream.of(code.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .sorted((one, other) -> one.getName().compareTo(other.getName())));
        return scope
                + (code instanceof Method ? code.getName() : "new")
                + variables(code.getTypeParameters())
                + "(" + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (code instanceof Method method
                        ? ": " + method.getGenericReturnType().getTypeName()
                        : "")
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName() + " extends " + names(Stream.of(variable.getBounds())))
                        .collect(joining(", ", "<", ">"));
    }

    private static String names(Stream<? extends Type> types) {
        return types.map(Type::getTypeName).collect(joining(", "));
    }
}
