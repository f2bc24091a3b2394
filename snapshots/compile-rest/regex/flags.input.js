const sticky = /\d+/y;
