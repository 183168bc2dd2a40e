package io.aligateway.sql;

/** Work that only one of the gateways on a database may do at a time. One that dies, or hangs, loses it. */
public interface Duty {

    /** For a database that is not shared. */
    Duty ALONE = new Duty() {
        @Override
        public boolean take() {
            return true;
        }

        @Override
        public void leave() {}
    };

    /**
     * Takes the duty if it is free, and says whether this gateway has it now. Ask before each piece of the work.
     *
     * @throws StoreException if the database cannot say
     */
    boolean take();

    /** Frees the duty, if this gateway has it. Never fails. */
    void leave();
}
