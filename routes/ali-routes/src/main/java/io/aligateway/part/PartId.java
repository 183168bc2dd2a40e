package io.aligateway.part;

/** What a part is known by. */
public record PartId(Role role, String name) {
    /** As the log and the route groups have it: {@code feed cpe}, {@code database}, {@code journal}. */
    @Override
    public String toString() {
        return role == Role.GATEWAY || role == Role.DATABASE || role == Role.MSAG ? name : role.key() + " " + name;
    }
}
