var sticky = new RegExp("\\d+", "y");
