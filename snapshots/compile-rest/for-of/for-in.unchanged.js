for (var of in table) {
    use(of);
}
