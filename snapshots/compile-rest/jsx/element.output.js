var link = React.createElement("a", __assign({ href: url }, more), "home");
